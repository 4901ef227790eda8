import { describeBugRule } from '../support/bug-cases.js';

const BAG =
  'class C : List<object> { public string Name { get; set; } public int Size; public int Fixed { get; } public static int Shared; }';

describeBugRule('assignment-as-element', {
  usuallyPrints: '1',
  bugs: {
    'one member': {
      code: `string Name;\nConsole.Write(new C { (Name = "a") }.Count);\n${BAG}`,
      says: '`Name`',
      becomes: '{ Name = "a" }',
      thenPrints: '0',
    },
    'two members': {
      code: `string Name; int Size;\nC c = new() { (Name = "a"), (Size = 1) };\nConsole.Write(c.Count);\n${BAG}`,
      count: 2,
      prints: '2',
      becomes: '{ Name = "a", Size = 1 }',
      thenPrints: '0',
    },
    'nested braces': {
      code: `string Name;\nConsole.Write(new D { C = { (Name = "a") } }.C.Count);\nclass D { public C C = new(); }\n${BAG}`,
      becomes: '{ Name = "a" }',
      thenPrints: '0',
    },
    'the capacity of a list': {
      code: 'int Capacity;\nConsole.Write(new List<int> { (Capacity = 8) }.Count);',
      becomes: '{ Capacity = 8 }',
      thenPrints: '0',
    },
    'a value that the member cannot take': { code: `int Name;\nConsole.Write(new C { (Name = 1) }.Count);\n${BAG}` },
    'one member twice': {
      code: `int Size;\nConsole.Write(new C { (Size = 1), (Size = 2) }.Count);\n${BAG}`,
      count: 2,
      prints: '2',
    },
    'an assignment among elements, which members cannot be mixed with': {
      code: `int Size;\nConsole.Write(new C { (Size = 1), 2 }.Count);\n${BAG}`,
      prints: '2',
    },
    'a comment inside the parentheses': {
      code: `int Size;\nConsole.Write(new C { (/* why */ Size = 1) }.Count);\n${BAG}`,
    },
  },
  quiet: {
    'a member without a setter': `int Fixed, Count; _ = new C { (Fixed = 1), (Count = 2) };\n${BAG}`,
    'a static member': `int Shared; _ = new C { (Shared = 1) };\n${BAG}`,
    'a compound assignment': `int Size = 0; _ = new C { (Size += 1) };\n${BAG}`,
    'a dotted name': `var c = new C(); _ = new C { (c.Size = 1) };\n${BAG}`,
    'an array': 'int Length; _ = new[] { (Length = 1) };',
    'a name that the type lacks': `int other; _ = new C { (other = 1) };\n${BAG}`,
  },
});
