import {
  type Document,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  type Node,
  Pair,
  visit,
  YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { documentOf, nameOf, type Path, type Value, valueAt, valueOf } from './value.js';
import { keepUntouched, write } from './writing.js';

type Collection = YAMLMap | YAMLSeq;

/** The text after `change`. Comments, order, anchors and every key that it does not touch stay. */
export function edited(text: string, change: (editor: Editor) => void): string {
  const document = documentOf(text);
  const before = write(document);
  change(new Editor(document));
  const after = write(document);
  return after === before ? text : keepUntouched(text, before, after);
}

/** A path leads through an alias to its anchor, so that all who share a value see the change. */
export class Editor {
  constructor(private readonly document: Document) {}

  read(path: Path): Value | undefined {
    return valueAt(valueOf(write(this.document)), path);
  }

  /** Lists and maps in `value` go on one line. Missing maps on the way are made. */
  set(path: Path, value: unknown): void {
    const node = this.document.createNode(value, { flow: true, aliasDuplicateObjects: false });
    const old = this.nodeAt(path);
    if (isSeq(old) && isSeq(node)) {
      // An item that stays keeps its comment.
      const spare = [...old.items];
      node.flow = old.flow || node.items.length === 0;
      node.items = node.items.map((item) => {
        const at = spare.findIndex((each) => isScalar(each) && isScalar(item) && each.value === item.value);
        return at < 0 ? item : spare.splice(at, 1)[0];
      });
      old.items = spare;
    }
    if (isScalar(old) && isScalar(node) && typeof old.value === 'string' && typeof value === 'string')
      node.type = value.includes('\n') === old.value.includes('\n') ? old.type : undefined;
    this.replace(path, node);
  }

  /** Maps that become empty go too, unless their path is `keptDepth` long or shorter. */
  remove(path: Path, keptDepth = path.length): void {
    const parentPath = path.slice(0, -1);
    const parent = this.resolved(this.nodeAt(parentPath));
    const at = isCollection(parent) ? indexIn(parent, path[path.length - 1]) : -1;
    if (!isCollection(parent) || at < 0) return;
    const item = parent.items[at];
    const nodes = (isPair(item) ? [item.key, item.value] : [item]).filter(isNode);
    const comments = nodes.flatMap((node) => this.release(node));
    parent.items.splice(at, 1);
    const next = parent.items[at];
    const heir = isPair(next) ? next.key : next;
    if (isNode(heir)) {
      heir.commentBefore = joined(...comments, heir.commentBefore);
      heir.spaceBefore ||= nodes[0]?.spaceBefore;
    } else parent.comment = joined(...comments, parent.comment);
    if (parent.items.length === 0 && parentPath.length > keptDepth) this.remove(parentPath, keptDepth);
  }

  rename(path: Path, name: string): void {
    const parent = this.resolved(this.nodeAt(path.slice(0, -1)));
    const pair = isMap(parent) ? parent.items[indexIn(parent, path[path.length - 1])] : undefined;
    if (!pair) return;
    const { comment, commentBefore, spaceBefore } = isNode(pair.key) ? pair.key : ({} as Partial<Node>);
    pair.key = Object.assign(this.keyFor(name), { comment, commentBefore, spaceBefore });
  }

  /** `a: 1` becomes `a: { key: 1 }`. */
  wrap(path: Path, key: string): void {
    const inner = this.nodeAt(path);
    const map = Object.assign(new YAMLMap(), { flow: !isCollection(inner) || inner.flow });
    if (isNode(inner)) {
      Object.assign(map, { comment: inner.comment, anchor: inner.anchor });
      Object.assign(inner, { comment: undefined, anchor: undefined });
    }
    map.add(new Pair(this.keyFor(key), inner));
    this.put(path, map);
  }

  /** Changes every text below `path`, but no key. */
  rewrite(path: Path, change: (text: string) => string): void {
    const node = this.resolved(this.nodeAt(path));
    if (!isNode(node)) return;
    visit(node, {
      Scalar(key, scalar) {
        if (key !== 'key' && typeof scalar.value === 'string') scalar.value = change(scalar.value);
      },
    });
  }

  private replace(path: Path, node: Node): void {
    const old = this.nodeAt(path);
    if (isNode(old)) {
      const { anchor, comment, commentBefore, spaceBefore } = old;
      Object.assign(old, { anchor: undefined, comment: undefined, commentBefore: undefined });
      const inner = this.release(old);
      Object.assign(node, { anchor, comment, commentBefore: joined(commentBefore, ...inner), spaceBefore });
    }
    this.put(path, node);
  }

  private put(path: Path, node: Node): void {
    if (path.length === 0) return void (this.document.contents = node);
    const [parentPath, key] = [path.slice(0, -1), path[path.length - 1]];
    const found = this.resolved(this.nodeAt(parentPath));
    const parent = isMap(found) || (isSeq(found) && typeof key === 'number') ? found : new YAMLMap();
    if (parent !== found) this.replace(parentPath, parent);
    if (isSeq(parent)) return void (parent.items[Number(key)] = node);
    if (parent.items.length === 0) parent.flow = false;
    const pair = parent.items[indexIn(parent, key)];
    if (pair) pair.value = node;
    else parent.items.push(new Pair(this.keyFor(String(key)), node));
  }

  /** For a node that is about to go: its anchors move to their first alias elsewhere, and its comments are returned. */
  private release(gone: Node): string[] {
    const comments: string[] = [];
    const inside = new Set<unknown>();
    visit(gone, {
      Node(_, node) {
        inside.add(node);
        comments.push(...[node.commentBefore, node.comment].filter((each) => typeof each === 'string'));
        Object.assign(node, { comment: undefined, commentBefore: undefined });
      },
    });
    visit(this.document, {
      Node: (_, node) => {
        if (node === gone) return visit.SKIP;
        const target = isAlias(node) ? node.resolve(this.document) : undefined;
        if (!target || !inside.has(target)) return undefined;
        return Object.assign(target.clone() as Node, {
          comment: node.comment,
          commentBefore: node.commentBefore,
        });
      },
    });
    return comments;
  }

  /** `20` goes without quotes, since a study reads every key as a text. */
  private keyFor(name: string): Node {
    return this.document.createNode(/^(0|[1-9]\d{0,8})$/.test(name) ? Number(name) : name);
  }

  private nodeAt(path: Path): unknown {
    return path.reduce<unknown>((node, key) => {
      const parent = this.resolved(node);
      const item = isCollection(parent) ? parent.items[indexIn(parent, key)] : undefined;
      return isPair(item) ? item.value : item;
    }, this.document.contents);
  }

  private resolved(node: unknown): unknown {
    return isAlias(node) ? node.resolve(this.document) : node;
  }
}

function indexIn(parent: Collection, key: Path[number]): number {
  if (isMap(parent)) return parent.items.findIndex((pair) => nameOf(pair.key) === String(key));
  return typeof key === 'number' && key < parent.items.length ? key : -1;
}

const joined = (...comments: (string | null | undefined)[]): string | undefined =>
  comments.filter(Boolean).join('\n') || undefined;
