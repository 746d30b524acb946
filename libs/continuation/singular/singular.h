// Singular solutions: their multiplicities, and whether they are isolated.
#pragma once

#include "libs/continuation/driver/driver.h"

// For a driver that has followed every path of a general system: retries, and the endgame. An end
// is called a multiple solution only if the local dimension test finds it isolated, and the paths
// from a second general instance, drawn from `seed`, reach it as often.
//
// Lost paths stay owed if all the others reached simple solutions. Otherwise they are given up,
// since another system's singular or infinite ends could not be told from those of this one.
//
// Where the target has a top rung, singular ends stay owed unless that has vouched for them, or
// this `is_last` of its attempts.
MUST_USE status finish_general_paths(driver *self, uint64_t seed, bool is_last);
