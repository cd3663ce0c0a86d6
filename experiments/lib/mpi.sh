# shellcheck shell=sh
# Open MPI on this machine alone, through shared memory and loopback, as any user.
export OMPI_MCA_btl=self,vader OMPI_MCA_pml=ob1 OMPI_MCA_plm=isolated \
    OMPI_MCA_ess_singleton_isolated=1 OMPI_MCA_oob_tcp_if_include=lo \
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
