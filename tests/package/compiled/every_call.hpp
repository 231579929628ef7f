#pragma once

/// Calls all that faultline::compiled holds, for each Scalar. Throws if an answer is wrong.
void make_every_call();
