import { isQualifiedName } from '../sax/characters.ts';
import { abbreviate, type SaxlineError } from '../sax/errors.ts';
import type { Attribute, Doctype, Name, StartElement } from '../sax/events.ts';
import { listOfObjects } from '../sax/lists.ts';
import { bindingFault, declaredPrefix, NamespaceScope, splitName } from '../sax/namespaces.ts';
import { unwritable } from './xml-spelling.ts';

export type Declared = Pick<Attribute, 'name' | 'value'>;

/** Follows the bindings that an output has declared, which edits can part from those of the input. */
export class NamespaceBinder {
  /** Those of the DOCTYPE that the output has. */
  defaults: Doctype['namespaceDefaults'];
  readonly #outer = listOfObjects<NamespaceScope>();
  #scope = NamespaceScope.root;

  /** The declarations that must be added to the element, if any. `defaultsHold` if the output has those from the DTD. */
  enter(element: StartElement, defaultsHold: boolean): Declared[] | undefined {
    this.#outer.push(this.#scope);
    const { attributes } = element;
    if (attributes.length > 0) this.#scope = this.#scope.enter(attributes);
    let missing = this.#scope.lookup(element.prefix) === element.uri ? undefined : [this.#declare(element, element)];
    for (const attribute of attributes) {
      let declaration: Declared | undefined;
      if (attribute.prefix !== '' && this.#scope.lookup(attribute.prefix) !== attribute.uri)
        declaration = this.#declare(attribute, element);
      else if (attribute.defaulted && !defaultsHold && declaredPrefix(attribute) !== undefined) declaration = attribute;
      if (!declaration) continue;
      missing ??= [];
      missing.push(declaration);
    }
    const defaults = this.defaults?.get(element.name);
    return defaults ? this.#meetDefaults(element, defaults, missing ?? []) : missing;
  }

  leave(): void {
    this.#scope = this.#outer.pop() ?? NamespaceScope.root;
  }

  /** A reader gives the DTD's defaults to an element that a stage added or renamed too, though its event lacks them. */
  #meetDefaults(
    element: StartElement,
    defaults: ReadonlyMap<string, string>,
    missing: Declared[],
  ): Declared[] | undefined {
    const { attributes } = element;
    let given = 0;
    for (const attribute of attributes) if (defaults.has(attribute.name)) given++;
    if (given < defaults.size) {
      const present = new Set([...attributes, ...missing].map(({ name }) => name));
      const prefixed: string[] = [];
      for (const [name, value] of defaults) {
        if (present.has(name)) continue;
        if (!isQualifiedName(name)) throw unfitDefault(element, name, 'which is no valid name', 'Correct the DOCTYPE');
        const prefix = declaredPrefix(splitName(name));
        if (prefix === undefined) prefixed.push(name);
        else this.#meetDeclaration(element, { name, value }, prefix, missing);
      }
      if (prefixed.length > 0) this.#meetPrefixed(element, prefixed, missing);
    }
    return missing.length > 0 ? missing : undefined;
  }

  /** A default may bind a free prefix. One that would change a binding is overridden. */
  #meetDeclaration(element: StartElement, { name, value }: Declared, prefix: string, missing: Declared[]): void {
    const bound = this.#scope.lookup(prefix);
    if (bindingFault(prefix, bound ?? value))
      throw unfitDefault(element, name, 'whose binding XML does not allow', 'Correct the DOCTYPE');
    if (bound === undefined) this.#scope = this.#scope.with([[prefix, value]]);
    else if (bound !== value) missing.push({ name, value: bound });
  }

  #meetPrefixed(element: StartElement, names: readonly string[], missing: Declared[]): void {
    const taken = new Set(element.attributes.map(({ local, uri }) => `${local} ${uri}`));
    for (const name of names) {
      const split = splitName(name);
      const bound = this.#scope.lookup(split.prefix);
      const uri = bound ?? element.scope.lookup(split.prefix);
      if (uri === undefined) {
        const fix = `Declare xmlns:${abbreviate(split.prefix)} on it or around it, as "set-attributes" can`;
        throw unfitDefault(element, name, 'whose prefix is not declared there', fix);
      }
      if (bound === undefined) missing.push(this.#declare({ ...split, uri }, element));
      const expanded = `${split.local} ${uri}`;
      if (taken.has(expanded))
        throw unfitDefault(element, name, 'which it also has under another prefix', 'Use one prefix for both');
      taken.add(expanded);
    }
  }

  #declare({ name, prefix, uri }: Name, element: StartElement): Declared {
    const conflicts = (other: Name) => other.prefix === prefix && other.uri !== uri;
    const taken = (attribute: Attribute) =>
      declaredPrefix(attribute) === prefix || (prefix !== '' && conflicts(attribute));
    if (conflicts(element) || element.attributes.some(taken)) {
      throw unwritable(
        `"${name}" is in the namespace "${uri}", but <${element.name}> binds ${prefix === '' ? 'xmlns' : 'its prefix'} to another. Use another prefix, or the stage "rename-namespace".`,
      );
    }
    this.#scope = this.#scope.with([[prefix, uri]]);
    return { name: prefix === '' ? 'xmlns' : `xmlns:${prefix}`, value: uri };
  }
}

function unfitDefault(element: StartElement, name: string, fault: string, fix: string): SaxlineError {
  return unwritable(
    `The DOCTYPE gives <${abbreviate(element.name)}> the default attribute "${abbreviate(name)}", ${fault}. ${fix}, or give the element another name.`,
  );
}

/** An element's attributes by name, for outputs that are not markup. */
export function attributeRecord(element: StartElement, added: readonly Declared[] = []): Record<string, string> {
  return Object.fromEntries([...element.attributes, ...added].map(({ name, value }) => [name, value]));
}
