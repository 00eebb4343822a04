import { getSearchData } from '../site/search/search-data.ts';

export async function GET(): Promise<Response> {
  return Response.json(await getSearchData());
}
