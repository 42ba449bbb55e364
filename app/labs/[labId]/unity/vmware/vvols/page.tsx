export { VvolsPage as default } from '@/components/unity/storage/storage-pages';
