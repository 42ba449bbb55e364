export { SystemViewPage as default } from '@/components/unity/system-view-page';
