import { queryOptions, useQuery } from '@tanstack/react-query';
import { Loaded } from '../components/states.js';

/** The text editor and the YAML library are large, and most visits to the console need neither. */
const pagesQuery = queryOptions({
  queryKey: ['editor-pages'],
  queryFn: async () => {
    const [{ EditorPage }, { NewStudyPage }] = await Promise.all([
      import('./editor-page.js'),
      import('./templates/new-study-page.js'),
    ]);
    return { EditorPage, NewStudyPage };
  },
  staleTime: Infinity,
});

/** Without `id`, the templates. */
export function DraftPage({ id }: { id?: string }) {
  return (
    <Loaded query={useQuery(pagesQuery)}>
      {({ EditorPage, NewStudyPage }) => (id ? <EditorPage key={id} id={id} /> : <NewStudyPage />)}
    </Loaded>
  );
}
