export { UnityPerformancePage as default } from '@/components/unity/performance-page';
