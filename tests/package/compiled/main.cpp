#include "every_call.hpp"

int main() { make_every_call(); }
