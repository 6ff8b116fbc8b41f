package com.example.plugin;

import org.idm.api.DependenceMeasure;
import org.idm.testkit.DependenceMeasureContract;

class BlomqvistTest extends DependenceMeasureContract {
    @Override
    protected DependenceMeasure measure() {
        return new Blomqvist();
    }
}
