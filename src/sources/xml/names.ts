import { isQualifiedName } from '../../sax/characters.ts';
import { abbreviate } from '../../sax/errors.ts';
import type { Attribute, Dialect, StartElement } from '../../sax/events.ts';
import {
  bindingFault,
  declaredPrefix,
  type NamespaceScope,
  type SplitName,
  splitName,
  XMLNS_NAMESPACE,
} from '../../sax/namespaces.ts';
import { malformed } from './faults.ts';

/** An attribute whose namespace is filled in once its whole tag has been read. */
export type PendingAttribute = Omit<Attribute, 'uri' | 'value'> & { uri: string; value: string };

const FEW_ATTRIBUTES = 8;

/** Splits an XML name, which Namespaces in XML may not allow. */
export function qualifiedName(name: string): SplitName {
  if (name.includes(':') && !isQualifiedName(name)) {
    throw malformed(
      `"${abbreviate(name)}" is not a name with a prefix. Use at most one colon, with a name on each side.`,
    );
  }
  return splitName(name);
}

export function pendingAttribute({ name, prefix, local }: SplitName, value: string): PendingAttribute {
  return { name, prefix, local, uri: name === 'xmlns' ? XMLNS_NAMESPACE : '', value };
}

function namespaceOf(prefix: string, scope: NamespaceScope): string {
  const uri = scope.lookup(prefix);
  if (uri !== undefined) return uri;
  const shown = abbreviate(prefix);
  throw malformed(`The prefix "${shown}" is not declared. Add xmlns:${shown}="…" to this element or to one around it.`);
}

function findDuplicate(attributes: readonly Attribute[]): Attribute | undefined {
  if (attributes.length > FEW_ATTRIBUTES) {
    const seen = new Map<string, Set<string>>();
    for (const attribute of attributes) {
      const locals = seen.get(attribute.uri) ?? new Set();
      if (locals.has(attribute.local)) return attribute;
      seen.set(attribute.uri, locals.add(attribute.local));
    }
    return undefined;
  }
  for (let later = 1; later < attributes.length; later++) {
    const attribute = attributes[later] as Attribute;
    for (let earlier = 0; earlier < later; earlier++) {
      const other = attributes[earlier] as Attribute;
      if (other.local === attribute.local && other.uri === attribute.uri) return attribute;
    }
  }
  return undefined;
}

function resolveAttributes(attributes: readonly PendingAttribute[], parent: NamespaceScope): NamespaceScope {
  const scope = parent.enter(attributes);
  for (const attribute of attributes) {
    const declared = scope === parent ? undefined : declaredPrefix(attribute);
    const fault = declared === undefined ? undefined : bindingFault(declared, attribute.value);
    if (fault) throw malformed(fault);
    if (attribute.prefix !== '') attribute.uri = namespaceOf(attribute.prefix, scope);
  }
  const duplicate = findDuplicate(attributes);
  if (duplicate)
    throw malformed(`The attribute "${abbreviate(duplicate.name)}" is given twice in this tag. Remove one.`);
  return scope;
}

/** Gives a start tag and its attributes their namespaces, by the rules of Namespaces in XML. */
export function resolveElement(
  { name, prefix, local }: SplitName,
  attributes: readonly PendingAttribute[],
  parent: NamespaceScope,
  selfClosing: boolean,
  source?: string,
  dialect?: Dialect,
): StartElement {
  const scope = attributes.length === 0 ? parent : resolveAttributes(attributes, parent);
  if (prefix === 'xmlns') throw malformed('An element cannot have the prefix "xmlns". Use another prefix.');
  const uri = prefix === '' ? scope.defaultUri : namespaceOf(prefix, scope);
  return { kind: 'startElement', name, prefix, local, uri, attributes, scope, selfClosing, source, dialect };
}
