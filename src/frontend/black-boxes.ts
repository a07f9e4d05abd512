// Holds each black box's description to the signature of its C function.

import type { BlackBox, BlackBoxArgument } from '../design/black-box.js';
import type { Func } from '../ir/ir.js';
import { type Layout, leavesOf, wordCount } from '../ir/layout.js';
import { blackBoxMessages } from '../messages/catalogue/black-box.js';
import { HlsError, type Reporter } from '../messages/message.js';
import { StandIns, type TypedArgument } from './black-box-stand-ins.js';
import { bareType, isPointer, isReference, layoutOf } from './debug-information.js';
import type { Definition, Linker } from './linker.js';
import { WITNESS_PREFIX } from './source/instrument.js';
import { matchParameters } from './top.js';

/** What the signature says of an argument, or with no name, of the return value. */
interface Declared extends Pick<TypedArgument, 'name' | 'parameters' | 'isPointer'> {
  layout: Layout;
  /** The caller sees what is written to it. */
  isShared: boolean;
}

function signatureOf({ file, symbol }: Definition): Declared[] {
  const definition = file.module.function(symbol);
  const subprogram = file.module.metadata.node(definition.subprogram);
  const variables = subprogram?.list('retainedNodes') ?? [];
  const pieces = matchParameters(variables, definition.parameters);
  const declared = variables
    .filter((variable) => variable.number('arg') !== undefined)
    .map((variable): Declared => {
      const [name, type] = [variable.text('name') ?? '', variable.node('type')];
      const parameters = (pieces.get(variable) ?? []).map(([index]) => index);
      const isShared = isPointer(type) || isReference(type);
      const witness = variables.find((each) => each.text('name') === WITNESS_PREFIX + name);
      const sized = layoutOf(witness?.node('type')?.node('baseType'));
      const layout = !isShared
        ? layoutOf(type)
        : sized.kind === 'array'
          ? sized
          : layoutOf(bareType(type)?.node('baseType'));
      return {
        name,
        layout,
        parameters,
        isShared,
        isPointer: definition.parameters[parameters[0]]?.type.kind === 'pointer',
      };
    });
  const returned = subprogram?.node('type')?.node('types')?.items()[0];
  const parameters = definition.parameters.flatMap(({ result }, at) => (result ? [at] : []));
  return returned
    ? [
        ...declared,
        { layout: layoutOf(returned), parameters, isShared: true, isPointer: parameters.length > 0 },
      ]
    : declared;
}

function typedArguments(box: BlackBox, func: Func, definition: Definition): TypedArgument[] {
  const refuse = (why: string, remedy: string): HlsError =>
    new HlsError(
      blackBoxMessages.mismatch({ name: box.function, position: func.position, path: box.path, why, remedy }),
    );
  const nameOf = ({ name }: { name?: string }): string =>
    name === undefined ? 'the return value' : `'${name}'`;
  const signature = signatureOf(definition);
  const stray = box.arguments.find(({ name }) => !signature.some((each) => each.name === name));
  if (stray)
    throw refuse(`the function does not have ${nameOf(stray)}`, 'Correct the name, or remove its entry.');
  return signature.map((declared) => {
    const argument: BlackBoxArgument | undefined = box.arguments.find(({ name }) => name === declared.name);
    if (!argument)
      throw refuse(`${nameOf(declared)} has no ports`, 'Add it to c_parameters, or as c_return.');
    const whole = declared.layout;
    const kind = whole.kind === 'array' ? 'array' : whole.kind === 'stream' ? 'stream' : 'scalar';
    const [leaf, ...others] = leavesOf(whole.kind === 'stream' ? whole.element : whole);
    if (kind !== argument.kind)
      throw refuse(
        `${nameOf(declared)} is declared as ${kind === 'array' ? 'an' : 'a'} ${kind}, and has the ports of another kind`,
        "Make the two agree. Declare an array with its size, as in 'int a[16]'.",
      );
    if (
      leaf?.layout.kind !== 'scalar' ||
      others.length > 0 ||
      (kind !== 'array' && leaf.dimensions.length > 0)
    )
      throw refuse(
        `${nameOf(declared)} is not made of integers or floats alone`,
        "Pass a struct's members one by one.",
      );
    if (argument.direction !== 'in' && !declared.isShared)
      throw refuse(
        `${nameOf(declared)} is passed by value, and so cannot be an output`,
        'Pass it by pointer or by reference.',
      );
    return { ...argument, ...declared, layout: leaf.layout, length: wordCount(leaf.dimensions) };
  });
}

/** For a program whose functions have all been translated. */
export function insertBlackBoxes(boxes: BlackBox[], { program, pending }: Linker, report: Reporter): void {
  for (const box of boxes) {
    const models = pending.filter(({ func }) => func.sourceName === box.function && !func.library);
    const values = { name: box.function, path: box.path };
    if (models.length === 0) report(blackBoxMessages.notCalled(values));
    for (const { func, definition } of models) {
      const why =
        func === program.top
          ? 'it is the top function'
          : models.length > 1
            ? 'several functions have its name'
            : undefined;
      if (why)
        throw new HlsError(
          blackBoxMessages.cannotConnect({
            ...values,
            why,
            remedy: 'Call it from another function, and give it a name of its own.',
          }),
        );
      new StandIns(program, func, box, typedArguments(box, func, definition)).replaceModel();
      report(blackBoxMessages.used({ ...values, module: box.module }));
    }
  }
}
