export { LunsPage as default } from '@/components/unity/storage/storage-pages';
