export { ConsistencyGroupsPage as default } from '@/components/unity/storage/storage-pages';
