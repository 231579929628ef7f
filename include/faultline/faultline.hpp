// faultline: the curves along which scattered samples of a function jump or crease.
#pragma once

#include <faultline/detect_faults.hpp>
#include <faultline/measure_faults.hpp>
#include <faultline/measures.hpp>
