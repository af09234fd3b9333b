#pragma once

namespace tollens::internal {

/// Whether the calling thread has a `TermStore::Lock`, as it does in a terminator during a check with several
/// jobs.
bool holdsStoreLock();

}  // namespace tollens::internal
