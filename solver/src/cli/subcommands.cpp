#include "solver/src/cli/subcommand.hpp"

#include <array>

namespace nullsat::cli {

extern const Subcommand script_subcommand;
extern const Subcommand verify_subcommand;
extern const Subcommand export_subcommand;
extern const Subcommand split_subcommand;
extern const Subcommand gb_subcommand;
extern const Subcommand solve_subcommand;

std::span<const Subcommand* const> subcommands() {
    static constexpr std::array all{&script_subcommand, &verify_subcommand, &export_subcommand,
                                    &split_subcommand,  &gb_subcommand,     &solve_subcommand};
    return all;
}

} // namespace nullsat::cli
