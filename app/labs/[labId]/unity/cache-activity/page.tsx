export { CacheActivityPage as default } from '@/components/unity/cache-activity-page';
