"""What a practitioner would write for one cut, without a proof: one_cut.py FILE...

SciPy finds a root of the differences of the medians. Shapely clips outlines, and NumPy clips meshes.
"""

import json
import sys

import numpy
from scipy.optimize import brentq, root


class Outline:
    def __init__(self, rings):
        import shapely

        self.shapely = shapely
        self.points = numpy.array(rings[0], dtype=float)
        self.polygon = shapely.Polygon(self.points, rings[1:])
        self.size = 4 * numpy.abs(self.points).max()

    def share(self, u, t):
        along = self.size * numpy.array([-u[1], u[0]])
        foot, back = t * u, (t - 2 * self.size) * u
        halfplane = self.shapely.Polygon([foot - along, foot + along, back + along, back - along])
        return self.polygon.intersection(halfplane).area / self.polygon.area


class Mesh:
    def __init__(self, path):
        with open(path) as file:
            file.readline()
            vertices, faces, _ = map(int, file.readline().split())
            self.points = numpy.loadtxt(file, max_rows=vertices)
            self.faces = numpy.loadtxt(file, dtype=int, max_rows=faces)[:, 1:]
        a, b, c = (self.points[self.faces[:, k]] for k in range(3))
        self.normals = numpy.cross(b - a, c - a) / 2
        self.volume = numpy.einsum("ij,ij", self.normals, a) / 3

    def share(self, u, t):
        """By the divergence theorem, from the mean over each face of the positive part of t - <u,x>."""
        heights = (t - self.points @ u)[self.faces]
        inside = (heights > 0).sum(axis=1)
        means = numpy.where(inside >= 2, heights.mean(axis=1), 0)
        crossed = numpy.flatnonzero((inside == 1) | (inside == 2))
        h = numpy.sort(heights[crossed] * numpy.where(inside[crossed] == 1, 1, -1)[:, None], axis=1)
        means[crossed] += h[:, 2] ** 3 / (3 * (h[:, 2] - h[:, 0]) * (h[:, 2] - h[:, 1]))
        return -(self.normals @ u) @ means / self.volume


def median(body, u):
    heights = body.points @ u
    return brentq(lambda t: body.share(u, t) - 0.5, heights.min(), heights.max(), xtol=1e-12 * numpy.ptp(heights))


def in_plane(first, second):
    def normal(angle):
        return numpy.array([numpy.cos(angle), numpy.sin(angle)])

    u = normal(brentq(lambda angle: second.share(normal(angle), median(first, normal(angle))) - 0.5, 0, numpy.pi))
    return u, median(first, u)


def in_space(bodies):
    """It starts from the plane through the middles, and then from random ones."""
    def excess(plane):
        length = numpy.linalg.norm(plane[:3])
        return [body.share(plane[:3] / length, plane[3] / length) - 0.5 for body in bodies] + [length - 1]

    middles = [body.points.mean(axis=0) for body in bodies]
    u = numpy.cross(middles[1] - middles[0], middles[2] - middles[0])
    source = numpy.random.default_rng(1)
    for _ in range(100):
        u /= numpy.linalg.norm(u)
        found = root(excess, [*u, u @ middles[0]])
        if found.success:
            return found.x[:3], found.x[3]
        u = source.normal(size=3)
    raise SystemExit("no cut was found")


def main(paths):
    if paths[0].endswith(".json"):
        with open(paths[0]) as file:
            return in_plane(*(Outline(measure["pieces"][0]["rings"]) for measure in json.load(file)["measures"]))
    return in_space([Mesh(path) for path in paths])


if __name__ == "__main__":
    normal, offset = main(sys.argv[1:])
    print(json.dumps([*normal, offset]))
