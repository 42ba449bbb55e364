export { HostsPage as default } from '@/components/unity/hosts-page';
