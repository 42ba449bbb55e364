export { CacheActivityPage as default } from '@/components/fast/cache-activity-page';
