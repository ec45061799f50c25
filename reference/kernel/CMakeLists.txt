cmake_minimum_required(VERSION 3.18...3.31)
project(blossomproof LANGUAGES CXX)

option(STRICT "Treat warnings as errors" OFF)
option(SANITIZE "Stop at a bad address or at undefined behaviour" OFF)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_kernel NOMINSIZE NB_SUPPRESS_WARNINGS
                    python/module.cpp python/engine.cpp python/columns.cpp
                    python/search.cpp python/checker.cpp python/cells.cpp)
target_compile_features(_kernel PRIVATE cxx_std_17)

if(STRICT)
  target_compile_options(_kernel PRIVATE -Wall -Wextra -Wshadow -Wconversion
                         -Wno-sign-conversion -Werror)
endif()
if(SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(_kernel PRIVATE ${sanitizers} -O1 -g)
  target_compile_definitions(_kernel PRIVATE _GLIBCXX_ASSERTIONS)
  target_link_options(_kernel PRIVATE ${sanitizers})
endif()

install(TARGETS _kernel LIBRARY DESTINATION blossomproof)
