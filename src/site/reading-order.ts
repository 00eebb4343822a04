import { getCollection, type CollectionEntry } from 'astro:content';
import chapters from '../../content/chapters.json';

const labels: Record<string, string> = { index: chapters.start, ...chapters };

export function folderOf(id: string): string {
  return id.split('/')[0] ?? id;
}

export function chapterOf(id: string): string {
  return labels[folderOf(id)] ?? 'More';
}

/** The written pages, in the order of the sidebar. */
export async function getPagesInOrder(): Promise<CollectionEntry<'docs'>[]> {
  const folders = Object.keys(labels);
  const rankOf = (id: string): number =>
    folderOf(id) in labels ? folders.indexOf(folderOf(id)) : folders.length;
  const orderOf = ({ data }: CollectionEntry<'docs'>): number => data.sidebar.order ?? Number.MAX_VALUE;
  const pages = await getCollection('docs', ({ id, data }) => id !== '404' && !data.draft);
  return pages.sort(
    (a, b) => rankOf(a.id) - rankOf(b.id) || orderOf(a) - orderOf(b) || a.id.localeCompare(b.id),
  );
}
