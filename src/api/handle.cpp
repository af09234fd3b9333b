#include <ostream>

#include "api/access.hpp"
#include "term/printer.hpp"

namespace tollens::internal {

Handle::Handle(const Handle& other) noexcept : manager_(other.manager_), id_(other.id_) {
  if (manager_ == nullptr) return;
  ++manager_->handles;
  manager_->store.pin({id_});
}

void Handle::release() noexcept {
  manager_->store.unpin({id_});
  if (--manager_->handles == 0) delete manager_;
}

bool Handle::hasSymbol() const { return !isNull() && manager_->store.isSymbol({id_}); }

std::string Handle::getSymbol() const {
  if (!hasSymbol()) reject("only a declared or defined symbol has a name");
  return manager_->store.name({id_});
}

std::string Handle::toString() const {
  return isNull() ? "null" : internal::toString(manager_->store, {id_});
}

std::ostream& operator<<(std::ostream& out, const Handle& handle) { return out << handle.toString(); }

}  // namespace tollens::internal
