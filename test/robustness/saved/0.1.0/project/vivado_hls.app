<AutoPilot:project xmlns:AutoPilot="com.autoesl.autopilot.project" projectType="C/C++" name="project" top="sum">
    <files>
        <file name="sum.c" sc="0" tb="false" cflags="-Iinclude -DTERMS=6" csimflags="" blackbox="false"/>
        <file name="../../bench/sum_test.c" sc="0" tb="1" cflags="-I../../include -DTERMS=6" csimflags="-DEXPECTED=18" blackbox="false"/>
    </files>
    <solutions>
        <solution name="plain" status="inactive"/>
        <solution name="tuned" status="active"/>
    </solutions>
</AutoPilot:project>
