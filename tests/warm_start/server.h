#pragma once

namespace tribofem::warm_start {

using Main = int (*)(int argc, char** argv);

/// The main() of an executable that can serve its stand-ins: it does so, until it is killed, if it is given
/// `--serve SOCKET`. Otherwise it just runs.
int serve_or_run(int argc, char** argv, Main run);

}  // namespace tribofem::warm_start
