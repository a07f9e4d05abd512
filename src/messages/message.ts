// What the tool says to its user. Each message is declared once, in `catalogue/`, as a template.

export type Severity = 'info' | 'warning' | 'error';

export interface SourcePosition {
  file: string;
  line: number;
}

export interface Message {
  severity: Severity;
  /** The number that the log shows in brackets, such as `SCHED 204-69`. */
  id: string;
  text: string;
  /** What to do next. */
  remedy?: string;
}

/** Receives messages as they arise. Errors that end a step are thrown as `HlsError` instead. */
export type Reporter = (message: Message) => void;

/** A fault in the user's input or machine. Any other exception is a bug in hlsh. */
export class HlsError extends Error {
  constructor(readonly detail: Message) {
    super(detail.text);
  }
}

type Placeholders<Template extends string> = Template extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Placeholders<Rest>
  : never;

type Value = string | number | bigint | SourcePosition | undefined;
type Values<Names extends string> = [Names] extends [never] ? [] : [Record<Names, Value>];

export interface MessageDeclaration {
  severity: Severity;
  id: string;
  template: string;
  remedyTemplate?: string;
}

export function formatPosition(position: SourcePosition | undefined): string {
  return position ? `${position.file}:${position.line}` : 'unknown line';
}

function fill(template: string, values: Record<string, Value>): string {
  return template.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = values[name];
    return typeof value === 'object' || value === undefined ? formatPosition(value) : String(value);
  });
}

/** Declares a message. The result is called with a value for each `{placeholder}` in its templates. */
export function declareMessage<Text extends string, Remedy extends string = ''>(
  severity: Severity,
  id: string,
  template: Text,
  remedyTemplate?: Remedy,
): MessageDeclaration & ((...values: Values<Placeholders<Text> | Placeholders<Remedy>>) => Message) {
  const create = (values: Record<string, Value> = {}): Message => {
    const remedy = remedyTemplate && fill(remedyTemplate, values);
    return { severity, id, text: fill(template, values), ...(remedy ? { remedy } : {}) };
  };
  return Object.assign(create, { severity, id, template, remedyTemplate });
}
