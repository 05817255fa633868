# The extension module, tourmatch._core.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.12 CONFIG REQUIRED)

file(GLOB_RECURSE binding_sources CONFIGURE_DEPENDS cpp/bindings/*.cpp)
# The bindings hold no hot loop, so they gain nothing from link-time optimisation.
pybind11_add_module(_core NO_EXTRAS OPT_SIZE ${binding_sources})
target_link_libraries(_core PRIVATE tourmatch)
target_compile_definitions(_core PRIVATE TOURMATCH_VERSION="${PROJECT_VERSION}")
tourmatch_compile_options(_core)

install(TARGETS _core LIBRARY DESTINATION tourmatch)
