#include "core/src/real/detacher.hpp"

#include "core/src/real/instance.hpp"

namespace nullsat::real {

Real Detacher::operator()(const Real& value) {
    Budget unlimited;
    const Real& root = as_root(value, unlimited);
    const Algebraic* number = Algebraic::of(root);
    if (number == nullptr) {
        return root;
    }
    if (const auto known = copies_.find(number); known != copies_.end()) {
        return known->second;
    }
    std::shared_ptr<Instance> definition;
    if (number->definition() != nullptr) {
        definition = std::make_shared<Instance>(*number->definition());
        for (Real& coordinate : definition->coordinates) {
            coordinate = (*this)(coordinate);
        }
    }
    return copies_[number] = number->defined_by(std::move(definition));
}

} // namespace nullsat::real
