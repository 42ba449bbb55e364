export { DashboardPage as default } from '@/components/unity/dashboard/dashboard-page';
