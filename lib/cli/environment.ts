import type { Command } from 'commander';

const OFF = /^(|0|false|no|off)$/i;
const ON = /^(1|true|yes|on)$/i;

/**
 * Commander takes a switch to be on whenever its variable is set, and an empty variable for a value.
 * So the variables that mean "no" or nothing are removed before it reads them.
 */
export function settleVariables(command: Command): Command {
  const faults: string[] = [];
  for (const option of command.options) {
    const { envVar: name = '' } = option;
    const value = process.env[name]?.trim();
    if (value === undefined) continue;
    if (option.isBoolean() ? OFF.test(value) : value === '') delete process.env[name];
    else if (option.isBoolean() && !ON.test(value))
      faults.push(`error: ${name} is "${value}". Set it to true or false, or to 1 or 0.`);
  }
  return command.hook('preAction', () => {
    if (faults.length > 0) command.error(faults.join('\n'));
  });
}
