#pragma once

#include "capvol/ball.hpp"
#include "capvol/cuts.hpp"
#include "capvol/deadline.hpp"
#include "capvol/error.hpp"
#include "capvol/io.hpp"
#include "capvol/limits.hpp"
#include "capvol/measure.hpp"
#include "capvol/rational.hpp"
#include "capvol/version.hpp"
