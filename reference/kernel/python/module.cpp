// blossomproof._kernel. Its stub, _kernel.pyi, says what each function does.
#include "objects.hpp"

NB_MODULE(_kernel, module) {
  nanobind::set_leak_warnings(false);  // a daemon thread's run may outlive Python
  blossom::prepare_to_throw();
  blossom::bind_cells(module);
  blossom::bind_checkers(module);
  blossom::bind_columns(module);
  blossom::bind_engine(module);
  blossom::bind_search(module);
}
