import { expect, it } from 'vitest';
import { keepConstants } from './keep-constants.js';

const render = (code) => keepConstants.renderChunk(code).code;

it('makes a constant of what is only read', () => {
  expect(render('var a = 1;\nvar b = [];\nb[a] = -a;')).toBe('const a = 1;\nconst b = [];\nb[a] = -a;');
});

it.each(['a = 2', 'a ??= 2', 'a++', '--a', '[a] = [2]', '({ a } = {})', 'for (a of []);'])(
  'keeps a variable for %s',
  (use) => {
    const code = `var a = 1;\nvar unset;\nfunction f() { ${use} }`;
    expect(render(code)).toBe(code);
  },
);
