import { defineRoute } from '../route';

export const serverRoutes = [
  defineRoute({
    method: 'GET',
    path: '/health',
    summary: 'Check that the server is up',
    handle: ({ version }) => ({ status: 'ok', version }),
  }),
  defineRoute({
    method: 'GET',
    path: '/scenarios',
    summary: 'List the scenarios',
    handle: ({ scenarios }) => ({ items: scenarios.list() }),
  }),
];
