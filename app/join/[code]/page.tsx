export { JoinPage as default } from '@/components/classes/entry-pages';
