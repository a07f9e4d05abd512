// A solution's `.aps` file: its part, clocks and `config_*` settings.

import { parsePartName } from '../device/parts.js';
import type { Options } from '../directives/directive.js';
import { findOption, formatValue, parseValue } from '../directives/option.js';
import { settingsTable } from '../directives/settings-table.js';
import { directiveMessages } from '../messages/catalogue/directives.js';
import { HlsError } from '../messages/message.js';
import type { ClockEntry } from './clock.js';
import { element, select, setSection, type XmlElement } from './xml.js';

export interface Setting {
  command: string;
  /** The core or module that it is narrowed to. */
  operand?: string;
  options: Options;
}

export type FlowTarget = 'vivado' | 'vitis';

export interface Constraints {
  flowTarget?: FlowTarget;
  part?: string;
  /** In the order in which they were last created. */
  clocks: ClockEntry[];
  settings: Setting[];
}

export function emptySolutionFile(project: string, name: string): XmlElement {
  return element('AutoPilot:solution', { 'xmlns:AutoPilot': 'com.autoesl.autopilot.solution' }, [
    element('name', {}, [element('value', { string: name })]),
    element('project', {}, [element('value', { string: project })]),
  ]);
}

/** What cannot be read goes to `skip`, and is left out of the result. */
function readSetting({ name: command, attributes }: XmlElement, skip: (reason: string) => void): Setting {
  const { options, operand } = settingsTable[command];
  const setting: Setting = { command, operand: operand && attributes[operand.name], options: {} };
  for (const [word, value] of Object.entries(attributes)) {
    if (word === operand?.name || value === '') continue;
    const name = findOption(options, word);
    try {
      if (name) setting.options[name] = parseValue(command, name, options[name], value);
      else skip(directiveMessages.unknownOption({ owner: command, option: word, suggestion: '' }).text);
    } catch (error) {
      if (!(error instanceof HlsError)) throw error;
      skip(error.message);
    }
  }
  return setting;
}

const isSetting = (entry: XmlElement): boolean => Object.hasOwn(settingsTable, entry.name);

export function readConstraints(root: XmlElement, skip: (reason: string) => void): Constraints {
  const entries = select(root, 'config').flatMap((section) => section.children);
  for (const entry of entries) {
    if (entry.name.startsWith('config_') && !isSetting(entry)) skip(`${entry.name} is not known.`);
  }
  const flow = select(root, 'flowTarget').at(0)?.attributes.value;
  return {
    flowTarget: flow === 'vivado' || flow === 'vitis' ? flow : undefined,
    part: select(root, 'targetInfo', 'TargetInfo').at(0)?.attributes.value?.replaceAll(':', '') || undefined,
    clocks: select(root, 'clockList', 'clock').map(({ attributes: { name, period, uncertainty } }) => ({
      name: name ?? 'default',
      period: period ?? '10',
      uncertainty,
    })),
    settings: entries.filter(isSetting).map((entry) => readSetting(entry, skip)),
  };
}

function settingElement({ command, operand, options }: Setting, earlier: XmlElement[]): XmlElement {
  const declaration = settingsTable[command];
  const key = declaration.operand?.name;
  const before = earlier.find((each) => each.name === command && (!key || each.attributes[key] === operand));
  const unknown = Object.entries(before?.attributes ?? {}).filter(
    ([word]) => !findOption(declaration.options, word),
  );
  const attributes = Object.fromEntries(unknown);
  if (key && operand !== undefined) attributes[key] = operand;
  for (const [name, value] of Object.entries(options))
    attributes[name] = formatValue(declaration.options[name], value);
  return element(command, attributes);
}

export function writeConstraints(
  root: XmlElement,
  { flowTarget, part, clocks, settings }: Constraints,
): void {
  if (flowTarget) {
    const others = root.children.filter(({ name }) => name !== 'flowTarget');
    root.children = [...others, element('flowTarget', { value: flowTarget })];
  }
  const earlier = select(root, 'config').flatMap((section) => section.children);
  const others = earlier.filter((entry) => !isSetting(entry));
  setSection(root, 'config', [...others, ...settings.map((setting) => settingElement(setting, earlier))]);

  const name = part === undefined ? undefined : parsePartName(part);
  if (name) {
    const family = name.family.name;
    setSection(root, 'targetInfo', [
      element('TargetInfo', { value: `${name.device}:-${name.packageName}:${name.speed}` }),
    ]);
    setSection(root, 'libraryList', [
      element('library', { name: 'DefaultPlatform', value: `xilinx/${family}/${family}` }),
    ]);
  }
  const clockElements = clocks.map(({ name, period, uncertainty }) =>
    element('clock', { name, period, ...(uncertainty === undefined ? {} : { uncertainty }) }),
  );
  setSection(root, 'clockList', clockElements);
}
