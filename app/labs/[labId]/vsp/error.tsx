'use client';

export { PageError as default } from '@/components/lab/page-error';
