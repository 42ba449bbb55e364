export { FileSystemsPage as default } from '@/components/unity/storage/storage-pages';
