// The program, with a main() that can serve.
#include "warm_start/server.h"

/// The program's own main(), which is compiled under this name.
int program_main(int argc, char** argv);

int main(int argc, char** argv) { return tribofem::warm_start::serve_or_run(argc, argv, program_main); }
