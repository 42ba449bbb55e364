export { NasServersPage as default } from '@/components/unity/storage/storage-pages';
