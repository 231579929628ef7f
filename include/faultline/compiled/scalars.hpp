// The types for which faultline::compiled is instantiated.
#pragma once

// The project's own program needs double alone, which saves a quarter of its build.
#ifdef FAULTLINE_DETAIL_DOUBLE_ALONE
#define FAULTLINE_DETAIL_EACH_SCALAR(INSTANTIATE) INSTANTIATE(double)
#else
#define FAULTLINE_DETAIL_EACH_SCALAR(INSTANTIATE) INSTANTIATE(float) INSTANTIATE(double) INSTANTIATE(long double)
#endif
