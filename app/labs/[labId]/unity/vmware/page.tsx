export { DatastoresPage as default } from '@/components/unity/storage/storage-pages';
