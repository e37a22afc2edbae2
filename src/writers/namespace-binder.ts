import type { Attribute, Name, StartElement } from '../sax/events.ts';
import { listOfObjects } from '../sax/lists.ts';
import { declaredPrefix, NamespaceScope } from '../sax/namespaces.ts';
import { unwritable } from './xml-spelling.ts';

export type Declared = Pick<Attribute, 'name' | 'value'>;

/** Follows the bindings that an output has declared, which edits can part from those of the input. */
export class NamespaceBinder {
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
    return missing;
  }

  leave(): void {
    this.#scope = this.#outer.pop() ?? NamespaceScope.root;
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

/** An element's attributes by name, for outputs that are not markup. */
export function attributeRecord(element: StartElement, added: readonly Declared[] = []): Record<string, string> {
  return Object.fromEntries([...element.attributes, ...added].map(({ name, value }) => [name, value]));
}
