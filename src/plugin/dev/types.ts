import type { HookParameters } from 'astro';

export type DevServer = HookParameters<'astro:server:setup'>['server'];
