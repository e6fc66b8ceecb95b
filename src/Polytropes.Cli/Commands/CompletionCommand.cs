namespace Polytropes.Cli;

/// <summary>
/// Prints a shell's completion script. Each asks the program itself, through System.CommandLine's <c>[suggest]</c>
/// directive, so it never goes stale. File names are offered where a word is no command, option or choice.
/// </summary>
internal static class CompletionCommand
{
    private const string Bash = """
        _polytropes() {
          local word=${COMP_WORDS[COMP_CWORD]} line="${COMP_WORDS[*]:1:COMP_CWORD}" candidate
          COMPREPLY=()
          while IFS= read -r candidate; do
            [[ $candidate == "$word"* && ($word == -* || $candidate != [-/]*) ]] && COMPREPLY+=("$candidate")
          done < <("$1" "[suggest:${#line}]" "$line" 2>/dev/null)
          return 0
        }
        complete -o default -F _polytropes polytropes
        """;

    private const string Zsh = """
        _polytropes() {
          local typed="${(j: :)words[2,CURRENT]}"
          local -a found=(${(f)"$("$words[1]" "[suggest:${#typed}]" "$typed" 2>/dev/null)"})
          [[ $words[CURRENT] == -* ]] || found=(${found:#[-/]*})
          compadd -- $found || _files
        }
        compdef _polytropes polytropes
        """;

    private const string Fish = """
        function __polytropes_complete
          set -l line (string join ' ' -- (commandline -opc)[2..] (commandline -ct))
          polytropes "[suggest:"(string length -- "$line")"]" "$line" 2>/dev/null | string match -v -r '^/'
        end
        complete -c polytropes -a '(__polytropes_complete)'
        """;

    public static Command Describe() => new(
        "completion",
        "Print the completion script for bash, zsh or fish.",
        "source <(polytropes completion bash)",
        ["SHELL"],
        [],
        invocation =>
        {
            var script = invocation.Operands[0] switch
            {
                "bash" => Bash,
                "zsh" => Zsh,
                "fish" => Fish,
                var other => throw new UsageException($"there is completion for bash, zsh and fish, not for '{other}'"),
            };
            if (invocation.Json)
            {
                invocation.Output.WriteJson(json => json.WriteString("script", script));
            }
            else
            {
                invocation.Output.WriteLine(script);
            }

            return ExitStatus.Answered;
        });
}
