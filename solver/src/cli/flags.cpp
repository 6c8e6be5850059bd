#include "solver/src/cli/flags.hpp"

namespace nullsat::cli {

CLI::Option* add_flag(CLI::App& flags, const std::string& names, std::string_view argument, std::string_view help,
                      FlagReader read) {
    CLI::Option* flag =
        argument.empty() ? flags.add_flag(names + ",!--no-" + names.substr(2)) : flags.add_option(names);
    flag->option_text(std::string{argument})->description(std::string{help})->trigger_on_parse();
    return flag->each([flag, read = std::move(read)](const std::string& value) {
        try {
            read(value);
        } catch (const InputError& error) {
            throw UsageError{"--" + flag->get_single_name() + ": " + error.what()};
        }
    });
}

} // namespace nullsat::cli
