// Replaces the C model of a black box by functions that say only what its ports can do.

import type { BlackBox, BlackBoxArgument, BlackBoxRole, Pin } from '../design/black-box.js';
import type { Directive } from '../directives/directive.js';
import { indexWidth } from '../ir/bits.js';
import { Builder } from '../ir/builder.js';
import { createFunction, createObject, type Func, type Op, type Program } from '../ir/ir.js';
import type { ScalarLayout } from '../ir/layout.js';
import { POINTER_WIDTH } from '../ir/storage.js';
import { calleesFirst, someOp } from '../ir/walk.js';

/** An argument of the description, with what the C function's signature says of it. */
export interface TypedArgument extends BlackBoxArgument {
  /** The scalar, or the element of the array or stream. */
  layout: ScalarLayout;
  /** An array's elements. */
  length: number;
  /** The parameters of the IR that carry it: one pointer, or the pieces of a value. A return value has none. */
  parameters: number[];
  isPointer: boolean;
}

const SIDES = ['', '_snd'];

function pin(name: string | undefined, width: number): Pin[] {
  return name === undefined ? [] : [{ name, width }];
}

function scalarInputs(all: TypedArgument[]): Pin[] {
  return all.flatMap(({ ports, layout }) => pin(ports.data_read_in, layout.width));
}

function scalarOutputs(all: TypedArgument[]): Pin[] {
  return all.flatMap(({ ports: { data_write_out: name, data_write_valid: valid }, layout: { width } }) =>
    name === undefined ? [] : [{ name, width, valid }, ...(valid ? [{ name: valid, width: 1, valid }] : [])],
  );
}

function storageOutputs({ ports, layout: { width }, length }: TypedArgument): Pin[] {
  const ofRam = (side: string): Pin[] => [
    ...pin(ports[`RAM_address${side}`], indexWidth(length)),
    ...pin(ports[`RAM_clock_enable${side}`], 1),
    ...pin(ports[`RAM_write_enable${side}`], 1),
    ...pin(ports[`RAM_data_write_out${side}`], width),
  ];
  return [
    ...SIDES.flatMap(ofRam),
    ...pin(ports.FIFO_read_enable ?? ports.FIFO_write_enable, 1),
    ...pin(ports.FIFO_data_write_out, width),
  ];
}

function load(build: Builder, pointer: Op, { size, width }: ScalarLayout, guard: Op): Op {
  return build.resize(build.accessObject('load', size * 8, [pointer], guard), width);
}

function store(build: Builder, pointer: Op, value: Op, { size, signed }: ScalarLayout, guard: Op): void {
  build.accessObject('store', 0, [pointer, build.resize(value, size * 8, signed)], guard);
}

/** Gives the results, by the names of the pins that they are. */
function call(build: Builder, callee: Func, args: Op[], outputs: Pin[]): (name: string | undefined) => Op {
  const made = build.call(callee, args, build.bit(true));
  const results = new Map(outputs.map(({ name, width }, at) => [name, build.result(made, at, width)]));
  return (name) => results.get(name ?? '') ?? build.bit(true);
}

export class StandIns {
  private readonly storage: TypedArgument[];

  constructor(
    private readonly program: Program,
    private readonly model: Func,
    private readonly box: BlackBox,
    private readonly all: TypedArgument[],
  ) {
    this.storage = all.filter(({ kind }) => kind !== 'scalar');
  }

  private begin(role: BlackBoxRole): [Func, Builder] {
    const { name, sourceName, position } = this.model;
    const build = Object.assign(new Builder(this.program.counter), { position });
    return [
      { ...createFunction(`${name}_${role.kind}`, sourceName), position, scope: build.root, blackBox: role },
      build,
    ];
  }

  private operator(role: BlackBoxRole): Func {
    const [func, build] = this.begin(role);
    const parameters =
      'inputs' in role ? role.inputs.map(({ name, width }) => build.parameter(width, name)) : [];
    const results = 'outputs' in role ? role.outputs.map(({ width }) => build.undefined(width)) : [];
    return { ...func, operator: true, parameters, results };
  }

  /** Gives what goes into the module from an array. */
  private accessArray(
    build: Builder,
    { name, ports, layout }: TypedArgument,
    array: Op,
    output: (name?: string) => Op,
  ): [Pin, Op][] {
    // A resource directive keeps even a small array a RAM.
    const keep: Directive = { kind: 'resource', function: this.model.sourceName, subject: name, options: {} };
    build.annotate(keep, array, layout.size, build.bit(true));
    const sides = SIDES.filter((side) => ports[`RAM_address${side}`]).map((side) => {
      const port = (key: string): string | undefined => ports[`RAM_${key}${side}`];
      const pointer = build.advance(array, build.resize(output(port('address')), POINTER_WIDTH), layout.size);
      return { port, pointer, enable: output(port('clock_enable')) };
    });
    const words = sides.flatMap(({ port, pointer, enable }) =>
      pin(port('data_read_in'), layout.width).map((input): [Pin, Op] => [
        input,
        load(build, pointer, layout, enable),
      ]),
    );
    for (const { port, pointer, enable } of sides.filter(({ port }) => port('write_enable')))
      store(
        build,
        pointer,
        output(port('data_write_out')),
        layout,
        build.and(enable, output(port('write_enable'))),
      );
    return words;
  }

  private accessStream(
    build: Builder,
    owner: Func,
    { name = '', ports, layout, direction }: TypedArgument,
    stream: Op,
    output: (name?: string) => Op,
  ): [Pin, Op][] {
    const always = build.bit(true);
    const element = build.address(
      createObject(this.program, { name: `${name}_word`, layout, lifetime: 'local', owner }),
    );
    const isReady = build.accessObject(direction === 'in' ? 'canReceive' : 'canSend', 1, [stream], always);
    const [flag] = pin(ports.FIFO_empty_flag ?? ports.FIFO_full_flag, 1);
    const moves = build.and(isReady, output(ports.FIFO_read_enable ?? ports.FIFO_write_enable));
    if (direction === 'out') store(build, element, output(ports.FIFO_data_write_out), layout, always);
    build.accessObject(direction === 'in' ? 'receive' : 'send', 0, [stream, element], moves);
    const word = pin(ports.FIFO_data_read_in, layout.width).map((input): [Pin, Op] => [
      input,
      load(build, element, layout, always),
    ]);
    return [[flag, isReady], ...word];
  }

  /** Takes the scalars by value and then the arrays and streams, and gives the scalar outputs. */
  private wrapper(): Func {
    const { box, all, storage } = this;
    const outputs = [...scalarOutputs(all), ...storage.flatMap(storageOutputs)];
    const [func, build] = this.begin({ box, kind: 'wrapper', outputs, keepsState: this.keepsState() });
    const values = scalarInputs(all).map((input): [Pin, Op] => [
      input,
      build.parameter(input.width, input.name),
    ]);
    const pointers = storage.map(({ name }) => build.parameter(POINTER_WIDTH, name));
    const output = call(build, this.operator({ box, kind: 'outputs', outputs }), [], outputs);
    const inputs = values.concat(
      storage.flatMap((each, at) =>
        each.kind === 'array'
          ? this.accessArray(build, each, pointers[at], output)
          : this.accessStream(build, func, each, pointers[at], output),
      ),
    );
    call(
      build,
      this.operator({ box, kind: 'inputs', inputs: inputs.map(([input]) => input) }),
      inputs.map(([, value]) => value),
      [],
    );
    func.parameters = [...values.map(([, value]) => value), ...pointers];
    func.results = scalarOutputs(all).map(({ name }) => output(name));
    return func;
  }

  private keepsState(): boolean {
    const isState = (op: Op): boolean =>
      op.opcode === 'address' && op.object.lifetime !== 'local' && !op.object.constant;
    return calleesFirst(this.model).some(({ scope }) => someOp(scope, (op) => op.args.some(isState)));
  }

  /** A module with no memory of its calls can be started in every cycle, wanted or not. */
  private isPipeline(): boolean {
    return (
      this.storage.length === 0 && (this.box.interval === 1 || this.box.latency === 0) && !this.keepsState()
    );
  }

  /** The model's own function is left to fetch and store scalars, and is inlined into its callers. */
  replaceModel(): void {
    const { box, all, model } = this;
    const outputs = scalarOutputs(all);
    const callee = this.isPipeline()
      ? this.operator({ box, kind: 'pipeline', inputs: scalarInputs(all), outputs })
      : this.wrapper();
    const build = Object.assign(new Builder(this.program.counter), { position: model.position });
    const parameters = model.parameters.map(({ width, name }) => build.parameter(width, name));
    const passed = (argument: TypedArgument): Op =>
      build.concat(argument.parameters.map((at) => parameters[at]).reverse());
    const values = all
      .filter(({ ports }) => ports.data_read_in)
      .map((each) =>
        each.isPointer
          ? load(build, passed(each), each.layout, build.bit(true))
          : build.resize(passed(each), each.layout.width),
      );
    const output = call(build, callee, [...values, ...this.storage.map(passed)], outputs);
    let results: Op[] = [];
    for (const each of all.filter(({ ports }) => ports.data_write_out)) {
      const { ports, layout } = each;
      const value = output(ports.data_write_out);
      if (each.isPointer) store(build, passed(each), value, layout, output(ports.data_write_valid));
      else results = model.results.map(({ width }) => build.resize(value, width, layout.signed));
    }
    Object.assign(model, {
      parameters,
      results,
      scope: build.root,
      statics: [],
      directives: [],
      library: true,
    });
  }
}
