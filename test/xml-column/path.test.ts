import { describe, expect, it } from 'vitest';
import { xmlPath } from '../../src/xml-column/path.js';
import { bind } from './bindings.js';

const follow = (className: string, path: string) => xmlPath(bind(className), path.split('.'));

describe('xmlPath', () => {
  it.each([
    ['address.Address', 'city', [{ name: 'City' }], 'string'],
    ['address.Address', 'zip', [{ name: 'ZIP' }], 'int'],
    [
      'plain.Drawing',
      'inset.main.radius',
      [{ name: 'inset' }, { name: 'main' }, { name: 'radius', attribute: true }],
      'int',
    ],
    ['plain.Attributes', 'money.amount', [{ name: 'money' }], 'big-decimal'],
    ['spaced.Invoice', 'rate', [{ name: 'rate', namespace: 'urn:tax' }], 'string'],
  ])('leads from %s along %s', (className, path, steps, kind) => {
    expect(follow(className, path)).toEqual({ kind: 'value', steps, type: { kind } });
  });

  it.each([
    ['address.Address', 'street', 'single-valued', 0],
    ['plain.Attributes', 'sizes', 'single-valued', 0],
    ['plain.Drawing', 'inset.layer.label', 'single-valued', 1],
    ['plain.Open', 'rest', 'open-content', 0],
    ['plain.Prose', 'content', 'open-content', 0],
    ['plain.Loose', 'anything', 'open-content', 0],
    ['plain.Drawing', 'inset.main', 'simple-value', 1],
    ['address.Address', 'city.name', 'unknown-attribute', 1],
    ['address.Address', 'constructor', 'unknown-attribute', 0],
  ])('refuses from %s the path %s by the rule %s', (className, path, rule, index) => {
    expect(follow(className, path)).toMatchObject({ kind: 'refused', rule, index });
  });

  it('suggests the attribute that was meant', () => {
    expect(follow('address.Address', 'ctiy').suggestion).toContain('city');
  });
});
