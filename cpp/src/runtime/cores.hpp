#pragma once

namespace tourmatch {

/// How many cores this process may use; at least 1.
int available_cores();

}  // namespace tourmatch
