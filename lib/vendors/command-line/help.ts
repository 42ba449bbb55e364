import { commandsUnder, nextWords, type Command, type Language, type Option } from './language';
import { alignPairs, wrap } from './layout';

const WIDTH = 96;

function describeOptions(options: Option[], glossary: Record<string, string>): string[] {
  const unique = options.filter(
    (option, at) => options.findIndex(({ names }) => names[0] === option.names[0]) === at,
  );
  return alignPairs(
    unique.map(({ names }) => [names.join(', '), glossary[names[0]]]),
    '  ',
  ).map((line) => `  ${line}`);
}

function describeCommand<Context, Result>({ usage, summary }: Command<Context, Result>): string[] {
  const [first, ...rest] = wrap(usage.text.split(/ (?=\[|-)/), WIDTH);
  return [
    `[${usage.words.at(-1)}]`,
    summary,
    `  ${first}`,
    ...rest.map((line) => `      ${line}`),
    '',
  ];
}

/** Lists the topics, or the commands under some words, or one command with its options. */
export function helpFor<Context, Result>(
  language: Language<Context, Result>,
  words: string[],
): string[] {
  const { topics, glossary, switches } = language;
  if (words.length === 0)
    return [
      'Switches:',
      ...describeOptions(switches.options, glossary),
      '',
      ...listTopics(language, ''),
    ];
  const commands = commandsUnder(language, words);
  if (commands.length === 1)
    return [
      ...describeCommand(commands[0]),
      ...describeOptions(commands[0].usage.options, { ...glossary, ...commands[0].glossary }),
    ];
  return [
    topics[commands[0].usage.words.slice(0, words.length).join(' ')] ??
      topics[commands[0].usage.words[0]],
    '',
    'Actions:',
    '',
    ...commands.flatMap(describeCommand),
  ];
}

/** Those whose first word begins with the prefix. */
export function listTopics<Context, Result>(
  language: Language<Context, Result>,
  prefix: string,
): string[] {
  const found = nextWords(language, []).filter((word) =>
    word.toLowerCase().startsWith(prefix.toLowerCase()),
  );
  return alignPairs(
    found.sort().map((word) => [word, language.topics[word]]),
    '  ',
  );
}
