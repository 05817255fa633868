# Puts LEMON's headers on a target's private include path.
function(tourmatch_use_lemon target)
  find_path(TOURMATCH_LEMON_INCLUDE_DIR lemon/matching.h REQUIRED)
  target_include_directories(${target} SYSTEM PRIVATE ${TOURMATCH_LEMON_INCLUDE_DIR})
  target_compile_definitions(${target} PRIVATE LEMON_ONLY_TEMPLATES)
endfunction()
